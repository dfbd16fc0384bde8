"""Files and typed text to a Scenario. Everything is validated here, once."""
