"""The promises of a release: the site, the wheel, and what users keep from earlier releases."""
