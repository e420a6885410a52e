"""What the product needs of the machine: settings, stored files, processes and waits."""
