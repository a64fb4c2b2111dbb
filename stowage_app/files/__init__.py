"""Readers and writers of voyage files, matrix files and load lists."""
