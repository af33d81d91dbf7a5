"""`python -m hamtui`."""

import sys

from hamtui.cli import main

if __name__ == "__main__":
    sys.exit(main())
