"""Files for people: PDF, workbooks and other exports."""
