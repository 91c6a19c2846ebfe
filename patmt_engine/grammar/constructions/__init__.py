"""Built-in patterns: what grammar says where the examples have no sentence like this one."""
