plenum_add_tests(arithmetic LIBRARIES Plenum::sdk)
plenum_tune(test_arithmetic)
