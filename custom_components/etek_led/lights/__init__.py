"""The lights: what each one should show, and the commands that change it."""
