"""The set-up code behind `./quiescent`. All but `headless` needs only the standard library."""
