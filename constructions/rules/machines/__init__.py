"""Rules for whole mechanisms, their parts and their momentum."""
