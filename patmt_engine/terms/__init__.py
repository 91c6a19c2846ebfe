"""Bilingual expressions, extracted from the examples.

The steps follow a published method: word n-grams, rules for their first and last words, the
suppression of fragments, filters on Dice's coefficient and length, and a check by dictionaries.
The broad setting leaves out the suppression and the Dice filter.

The published check asks only that more words match than fail. Short sentences repeat one another,
so a phrase often goes with half of its translation; here every word needs a counterpart, and
negation and tense must agree. Names and in-house terms are in no dictionary, so the examples alone
can also vouch for a pair.
"""
