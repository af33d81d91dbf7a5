from hamtui_solver.engines.relaxation.engine import RelaxationEngine as Relaxation

__all__ = ["Relaxation"]
