"""What users may give: the tables and their columns, the settings file, known header words, and limits."""
