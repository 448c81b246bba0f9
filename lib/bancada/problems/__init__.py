"""One folder per problem. The registry finds them by name and imports each on first use."""
