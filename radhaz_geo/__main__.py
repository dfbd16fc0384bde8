from radhaz_geo.cli.main import main

main()
