"""Campaigns: plan cases, play them on workers, and keep a durable record."""
