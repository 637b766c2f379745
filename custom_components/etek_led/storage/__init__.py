"""All that goes to disk, with its versions. What a release stored stays readable."""
