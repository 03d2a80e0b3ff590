from nettarief.cli import main

main()
