"""What the front ends share. A `question.Goal` and a `graph.Graph` make a `question.Question`, which goes to one of:

- `answer.answer`, for the verdict with its tour or witness, or for the cheapest or longest tour;
- `answer.tours`, which lists all tours, and `answer.tour_fault`, which checks one;
- `counting.count_tours` and `counting.sample_tours`;
- `proof.certify`, for a checked proof of a NO;
- `properties`, for related properties of a graph, such as being hypohamiltonian.

Each calls the solver, and checks what it gives against the question as it was asked.
"""
