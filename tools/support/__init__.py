"""What the commands in tools/ share: packages, builds, displays and Wine."""
