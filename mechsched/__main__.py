"""`python -m mechsched`"""

import sys

from mechsched.cli import main

if __name__ == "__main__":
    sys.exit(main())
