"""What every part of the solver uses: arrays, budgets, the data model, events, the rule table and the arc store."""
