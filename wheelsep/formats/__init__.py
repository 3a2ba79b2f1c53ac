"""Files and links to instances, and back."""
