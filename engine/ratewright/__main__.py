from ratewright.cli import main

main()
