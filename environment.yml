# All that building and testing lightcheck need, but for SPIN, which conda-forge does not have:
#   conda env create -f environment.yml && conda activate lightcheck
name: lightcheck
channels:
  - conda-forge
  - nodefaults
dependencies:
  # To build the command.
  - cxx-compiler
  - cmake >=3.25
  - make
  - pkgconf
  - cli11
  - cpp-expected
  - fmt >=9
  - libboost-headers
  - libiconv
  - libutf8proc
  - nlohmann_json
  - rapidcheck
  - rapidjson
  - tsl_robin_map
  # To test it, and to plot experiments.
  - git
  - gmock
  - graphviz
  - gtest
  - jq
  - matplotlib-base
  - python >=3.9
