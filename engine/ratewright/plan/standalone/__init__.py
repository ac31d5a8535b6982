"""Plans rules, reviews and rule tests that have no filing of their own."""
