Form = C -> S : {
  yes0(). C -> S : {
    yes1(). C -> S : {
      yes2(). C -> S : {
        yes3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        },
        no3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        }
      },
      no2(). C -> S : {
        yes3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        },
        no3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        }
      }
    },
    no1(). C -> S : {
      yes2(). C -> S : {
        yes3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        },
        no3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        }
      },
      no2(). C -> S : {
        yes3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        },
        no3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        }
      }
    }
  },
  no0(). C -> S : {
    yes1(). C -> S : {
      yes2(). C -> S : {
        yes3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        },
        no3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        }
      },
      no2(). C -> S : {
        yes3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        },
        no3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        }
      }
    },
    no1(). C -> S : {
      yes2(). C -> S : {
        yes3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        },
        no3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        }
      },
      no2(). C -> S : {
        yes3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        },
        no3(). C -> S : {
          yes4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          },
          no4(). C -> S : {
            yes5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            },
            no5(). C -> S : {
              yes6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              },
              no6(). C -> S : {
                yes7(). S -> C : done(). end,
                no7(). S -> C : done(). end
              }
            }
          }
        }
      }
    }
  }
}
