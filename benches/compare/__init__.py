"""The table of ratios between Sylva and its peers."""
