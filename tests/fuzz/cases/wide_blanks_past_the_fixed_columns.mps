ROWS
                                                                                                                              N  o  RANGES MR'  A'M R   R 