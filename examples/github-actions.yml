# Save as .github/workflows/fas-gate.yml in your solver's repository.
# Set the repository variable FAS_CERTIFY_URL to the git URL that you install fas-certify from.
name: FAS gate
on: [push, pull_request]

jobs:
  gate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install "fas-certify[gate] @ git+$FAS_CERTIFY_URL"
        env:
          FAS_CERTIFY_URL: ${{ vars.FAS_CERTIFY_URL }}
      - run: cc -O2 -o solver solver.c
      - run: certify gate --run './solver {graph}' --cases gate-cases --junit gate.xml
      # Commit the cases that you download from here, and later runs try them first.
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: fas-gate
          path: |
            gate-cases
            gate.xml
