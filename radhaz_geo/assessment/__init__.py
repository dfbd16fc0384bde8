"""From a Scenario to zones, cordons, conflicts and advice."""
