"""Words about a person. Start with `descriptors`, which has sex, race, hair and eyes."""
