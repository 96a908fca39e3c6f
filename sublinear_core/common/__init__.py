"""What every layer uses: errors, limits, parameters, paths, randomness and wording."""
