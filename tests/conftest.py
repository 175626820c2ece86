import gc

from hypothesis import HealthCheck, settings

settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=60, database=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("deep", settings.get_profile("quick"), derandomize=False, max_examples=1500)
settings.load_profile("quick")


def pytest_collection_finish():
    """What is loaded by now lives to the end, so the garbage collector need not walk it again and again."""
    gc.freeze()
