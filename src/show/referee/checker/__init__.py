"""The second checker, by job. `spflow export` joins the parts that a certificate needs into one file."""
