"""The synthetic market that the studies run on: networks, disruptions, providers and cards."""
