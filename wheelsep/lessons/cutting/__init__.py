"""The cutting-plane lesson: one stage a kind of inequality, and one step a round."""
