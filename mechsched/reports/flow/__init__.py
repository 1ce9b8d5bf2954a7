"""Text, tables and drawings that flow over the pages of a PDF, by ReportLab."""
