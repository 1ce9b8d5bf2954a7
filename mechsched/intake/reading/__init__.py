"""The steps put together: from the user's files to a dataset or a plan, with every fault and notice."""
