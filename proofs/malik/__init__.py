"""Malik, "A New Computational Approach to the Synthesis of Fixed Order Controllers"

Modules are named for the dissertation's chapters. Printed decimals are taken as exact rationals.
"""
