"""The `sat` engine, its loop of lazy subtour elimination, and the calls to CaDiCaL."""
