"""The `relaxation` engine: linear programming with subtour and blossom cuts."""
