"""Small tools that every other package uses. They know nothing of tariffs."""
