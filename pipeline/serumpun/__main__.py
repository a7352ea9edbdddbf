import sys

from serumpun.cli.main import main

sys.exit(main())
