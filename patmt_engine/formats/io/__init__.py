"""Opening, unpacking and decoding files, and streaming XML."""
