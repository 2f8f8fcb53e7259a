# Each reading is held for four samples and counted as four independent ones: the filter claims 0.036 where it errs by 0.059.
# That needs a word, with the remedy of marking the measurement as one that may be missing.
scenario: A barometer at a quarter of the sample rate
model: held-reading.yaml
duration: 30
sensors: {baro: {deviation: 0.3, period: 0.02}}
