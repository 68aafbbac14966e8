"""What the `prediction` and `design-review` templates share: a parts list whose parts have models or rates."""
