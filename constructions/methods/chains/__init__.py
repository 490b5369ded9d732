"""Poles and RR chains through given poses."""
