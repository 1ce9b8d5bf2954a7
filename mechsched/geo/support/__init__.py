"""What maps, routers and geocoders all work with: the web, the disk, child processes, and telling of progress."""
