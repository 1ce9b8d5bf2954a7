"""The Data tab's places and roads: the map, the doubtful places, and the services that a team may turn on."""
