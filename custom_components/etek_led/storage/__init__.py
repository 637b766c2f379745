"""Everything that is written to disk. Data from earlier releases stays readable."""
