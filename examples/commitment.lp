\ One winter day on an island grid: which plants to run each hour. See commitment.py.
Minimize
 cost: 24.5 power(coal,0) + 900 on(coal,0)
   + 24.5 power(coal,1) + 900 on(coal,1)
   + 24.5 power(coal,2) + 900 on(coal,2)
   + 24.5 power(coal,3) + 900 on(coal,3)
   + 24.5 power(coal,4) + 900 on(coal,4)
   + 24.5 power(coal,5) + 900 on(coal,5)
   + 24.5 power(coal,6) + 900 on(coal,6)
   + 24.5 power(coal,7) + 900 on(coal,7)
   + 24.5 power(coal,8) + 900 on(coal,8)
   + 24.5 power(coal,9) + 900 on(coal,9)
   + 24.5 power(coal,10) + 900 on(coal,10)
   + 24.5 power(coal,11) + 900 on(coal,11)
   + 24.5 power(coal,12) + 900 on(coal,12)
   + 24.5 power(coal,13) + 900 on(coal,13)
   + 24.5 power(coal,14) + 900 on(coal,14)
   + 24.5 power(coal,15) + 900 on(coal,15)
   + 24.5 power(coal,16) + 900 on(coal,16)
   + 24.5 power(coal,17) + 900 on(coal,17)
   + 24.5 power(coal,18) + 900 on(coal,18)
   + 24.5 power(coal,19) + 900 on(coal,19)
   + 24.5 power(coal,20) + 900 on(coal,20)
   + 24.5 power(coal,21) + 900 on(coal,21)
   + 24.5 power(coal,22) + 900 on(coal,22)
   + 24.5 power(coal,23) + 900 on(coal,23)
   + 31 power(biomass,0) + 350 on(biomass,0)
   + 31 power(biomass,1) + 350 on(biomass,1)
   + 31 power(biomass,2) + 350 on(biomass,2)
   + 31 power(biomass,3) + 350 on(biomass,3)
   + 31 power(biomass,4) + 350 on(biomass,4)
   + 31 power(biomass,5) + 350 on(biomass,5)
   + 31 power(biomass,6) + 350 on(biomass,6)
   + 31 power(biomass,7) + 350 on(biomass,7)
   + 31 power(biomass,8) + 350 on(biomass,8)
   + 31 power(biomass,9) + 350 on(biomass,9)
   + 31 power(biomass,10) + 350 on(biomass,10)
   + 31 power(biomass,11) + 350 on(biomass,11)
   + 31 power(biomass,12) + 350 on(biomass,12)
   + 31 power(biomass,13) + 350 on(biomass,13)
   + 31 power(biomass,14) + 350 on(biomass,14)
   + 31 power(biomass,15) + 350 on(biomass,15)
   + 31 power(biomass,16) + 350 on(biomass,16)
   + 31 power(biomass,17) + 350 on(biomass,17)
   + 31 power(biomass,18) + 350 on(biomass,18)
   + 31 power(biomass,19) + 350 on(biomass,19)
   + 31 power(biomass,20) + 350 on(biomass,20)
   + 31 power(biomass,21) + 350 on(biomass,21)
   + 31 power(biomass,22) + 350 on(biomass,22)
   + 31 power(biomass,23) + 350 on(biomass,23)
   + 42.5 power(gas,0) + 600 on(gas,0)
   + 42.5 power(gas,1) + 600 on(gas,1)
   + 42.5 power(gas,2) + 600 on(gas,2)
   + 42.5 power(gas,3) + 600 on(gas,3)
   + 42.5 power(gas,4) + 600 on(gas,4)
   + 42.5 power(gas,5) + 600 on(gas,5)
   + 42.5 power(gas,6) + 600 on(gas,6)
   + 42.5 power(gas,7) + 600 on(gas,7)
   + 42.5 power(gas,8) + 600 on(gas,8)
   + 42.5 power(gas,9) + 600 on(gas,9)
   + 42.5 power(gas,10) + 600 on(gas,10)
   + 42.5 power(gas,11) + 600 on(gas,11)
   + 42.5 power(gas,12) + 600 on(gas,12)
   + 42.5 power(gas,13) + 600 on(gas,13)
   + 42.5 power(gas,14) + 600 on(gas,14)
   + 42.5 power(gas,15) + 600 on(gas,15)
   + 42.5 power(gas,16) + 600 on(gas,16)
   + 42.5 power(gas,17) + 600 on(gas,17)
   + 42.5 power(gas,18) + 600 on(gas,18)
   + 42.5 power(gas,19) + 600 on(gas,19)
   + 42.5 power(gas,20) + 600 on(gas,20)
   + 42.5 power(gas,21) + 600 on(gas,21)
   + 42.5 power(gas,22) + 600 on(gas,22)
   + 42.5 power(gas,23) + 600 on(gas,23)
   + 68 power(turbine,0) + 180 on(turbine,0)
   + 68 power(turbine,1) + 180 on(turbine,1)
   + 68 power(turbine,2) + 180 on(turbine,2)
   + 68 power(turbine,3) + 180 on(turbine,3)
   + 68 power(turbine,4) + 180 on(turbine,4)
   + 68 power(turbine,5) + 180 on(turbine,5)
   + 68 power(turbine,6) + 180 on(turbine,6)
   + 68 power(turbine,7) + 180 on(turbine,7)
   + 68 power(turbine,8) + 180 on(turbine,8)
   + 68 power(turbine,9) + 180 on(turbine,9)
   + 68 power(turbine,10) + 180 on(turbine,10)
   + 68 power(turbine,11) + 180 on(turbine,11)
   + 68 power(turbine,12) + 180 on(turbine,12)
   + 68 power(turbine,13) + 180 on(turbine,13)
   + 68 power(turbine,14) + 180 on(turbine,14)
   + 68 power(turbine,15) + 180 on(turbine,15)
   + 68 power(turbine,16) + 180 on(turbine,16)
   + 68 power(turbine,17) + 180 on(turbine,17)
   + 68 power(turbine,18) + 180 on(turbine,18)
   + 68 power(turbine,19) + 180 on(turbine,19)
   + 68 power(turbine,20) + 180 on(turbine,20)
   + 68 power(turbine,21) + 180 on(turbine,21)
   + 68 power(turbine,22) + 180 on(turbine,22)
   + 68 power(turbine,23) + 180 on(turbine,23)
   + 115 power(diesel,0) + 40 on(diesel,0)
   + 115 power(diesel,1) + 40 on(diesel,1)
   + 115 power(diesel,2) + 40 on(diesel,2)
   + 115 power(diesel,3) + 40 on(diesel,3)
   + 115 power(diesel,4) + 40 on(diesel,4)
   + 115 power(diesel,5) + 40 on(diesel,5)
   + 115 power(diesel,6) + 40 on(diesel,6)
   + 115 power(diesel,7) + 40 on(diesel,7)
   + 115 power(diesel,8) + 40 on(diesel,8)
   + 115 power(diesel,9) + 40 on(diesel,9)
   + 115 power(diesel,10) + 40 on(diesel,10)
   + 115 power(diesel,11) + 40 on(diesel,11)
   + 115 power(diesel,12) + 40 on(diesel,12)
   + 115 power(diesel,13) + 40 on(diesel,13)
   + 115 power(diesel,14) + 40 on(diesel,14)
   + 115 power(diesel,15) + 40 on(diesel,15)
   + 115 power(diesel,16) + 40 on(diesel,16)
   + 115 power(diesel,17) + 40 on(diesel,17)
   + 115 power(diesel,18) + 40 on(diesel,18)
   + 115 power(diesel,19) + 40 on(diesel,19)
   + 115 power(diesel,20) + 40 on(diesel,20)
   + 115 power(diesel,21) + 40 on(diesel,21)
   + 115 power(diesel,22) + 40 on(diesel,22)
   + 115 power(diesel,23) + 40 on(diesel,23)
   + 12 power(landfill,0) + 120 on(landfill,0)
   + 12 power(landfill,1) + 120 on(landfill,1)
   + 12 power(landfill,2) + 120 on(landfill,2)
   + 12 power(landfill,3) + 120 on(landfill,3)
   + 12 power(landfill,4) + 120 on(landfill,4)
   + 12 power(landfill,5) + 120 on(landfill,5)
   + 12 power(landfill,6) + 120 on(landfill,6)
   + 12 power(landfill,7) + 120 on(landfill,7)
   + 12 power(landfill,8) + 120 on(landfill,8)
   + 12 power(landfill,9) + 120 on(landfill,9)
   + 12 power(landfill,10) + 120 on(landfill,10)
   + 12 power(landfill,11) + 120 on(landfill,11)
   + 12 power(landfill,12) + 120 on(landfill,12)
   + 12 power(landfill,13) + 120 on(landfill,13)
   + 12 power(landfill,14) + 120 on(landfill,14)
   + 12 power(landfill,15) + 120 on(landfill,15)
   + 12 power(landfill,16) + 120 on(landfill,16)
   + 12 power(landfill,17) + 120 on(landfill,17)
   + 12 power(landfill,18) + 120 on(landfill,18)
   + 12 power(landfill,19) + 120 on(landfill,19)
   + 12 power(landfill,20) + 120 on(landfill,20)
   + 12 power(landfill,21) + 120 on(landfill,21)
   + 12 power(landfill,22) + 120 on(landfill,22)
   + 12 power(landfill,23) + 120 on(landfill,23)
Subject To
 carbon_cap: 0.9 power(coal,0)
   + 0.9 power(coal,1)
   + 0.9 power(coal,2)
   + 0.9 power(coal,3)
   + 0.9 power(coal,4)
   + 0.9 power(coal,5)
   + 0.9 power(coal,6)
   + 0.9 power(coal,7)
   + 0.9 power(coal,8)
   + 0.9 power(coal,9)
   + 0.9 power(coal,10)
   + 0.9 power(coal,11)
   + 0.9 power(coal,12)
   + 0.9 power(coal,13)
   + 0.9 power(coal,14)
   + 0.9 power(coal,15)
   + 0.9 power(coal,16)
   + 0.9 power(coal,17)
   + 0.9 power(coal,18)
   + 0.9 power(coal,19)
   + 0.9 power(coal,20)
   + 0.9 power(coal,21)
   + 0.9 power(coal,22)
   + 0.9 power(coal,23)
   + 0.4 power(gas,0)
   + 0.4 power(gas,1)
   + 0.4 power(gas,2)
   + 0.4 power(gas,3)
   + 0.4 power(gas,4)
   + 0.4 power(gas,5)
   + 0.4 power(gas,6)
   + 0.4 power(gas,7)
   + 0.4 power(gas,8)
   + 0.4 power(gas,9)
   + 0.4 power(gas,10)
   + 0.4 power(gas,11)
   + 0.4 power(gas,12)
   + 0.4 power(gas,13)
   + 0.4 power(gas,14)
   + 0.4 power(gas,15)
   + 0.4 power(gas,16)
   + 0.4 power(gas,17)
   + 0.4 power(gas,18)
   + 0.4 power(gas,19)
   + 0.4 power(gas,20)
   + 0.4 power(gas,21)
   + 0.4 power(gas,22)
   + 0.4 power(gas,23)
   + 0.6 power(turbine,0)
   + 0.6 power(turbine,1)
   + 0.6 power(turbine,2)
   + 0.6 power(turbine,3)
   + 0.6 power(turbine,4)
   + 0.6 power(turbine,5)
   + 0.6 power(turbine,6)
   + 0.6 power(turbine,7)
   + 0.6 power(turbine,8)
   + 0.6 power(turbine,9)
   + 0.6 power(turbine,10)
   + 0.6 power(turbine,11)
   + 0.6 power(turbine,12)
   + 0.6 power(turbine,13)
   + 0.6 power(turbine,14)
   + 0.6 power(turbine,15)
   + 0.6 power(turbine,16)
   + 0.6 power(turbine,17)
   + 0.6 power(turbine,18)
   + 0.6 power(turbine,19)
   + 0.6 power(turbine,20)
   + 0.6 power(turbine,21)
   + 0.6 power(turbine,22)
   + 0.6 power(turbine,23)
   + 0.7 power(diesel,0)
   + 0.7 power(diesel,1)
   + 0.7 power(diesel,2)
   + 0.7 power(diesel,3)
   + 0.7 power(diesel,4)
   + 0.7 power(diesel,5)
   + 0.7 power(diesel,6)
   + 0.7 power(diesel,7)
   + 0.7 power(diesel,8)
   + 0.7 power(diesel,9)
   + 0.7 power(diesel,10)
   + 0.7 power(diesel,11)
   + 0.7 power(diesel,12)
   + 0.7 power(diesel,13)
   + 0.7 power(diesel,14)
   + 0.7 power(diesel,15)
   + 0.7 power(diesel,16)
   + 0.7 power(diesel,17)
   + 0.7 power(diesel,18)
   + 0.7 power(diesel,19)
   + 0.7 power(diesel,20)
   + 0.7 power(diesel,21)
   + 0.7 power(diesel,22)
   + 0.7 power(diesel,23) <= 6800
 demand(0): power(coal,0)
   + power(biomass,0)
   + power(gas,0)
   + power(turbine,0)
   + power(diesel,0)
   + power(landfill,0) = 318
 reserve(0): 300 on(coal,0) - power(coal,0)
   + 110 on(biomass,0) - power(biomass,0)
   + 220 on(gas,0) - power(gas,0)
   + 90 on(turbine,0) - power(turbine,0)
   + 60 on(diesel,0) - power(diesel,0)
   + 25 on(landfill,0) - power(landfill,0) >= 30
 demand(1): power(coal,1)
   + power(biomass,1)
   + power(gas,1)
   + power(turbine,1)
   + power(diesel,1)
   + power(landfill,1) = 296
 reserve(1): 300 on(coal,1) - power(coal,1)
   + 110 on(biomass,1) - power(biomass,1)
   + 220 on(gas,1) - power(gas,1)
   + 90 on(turbine,1) - power(turbine,1)
   + 60 on(diesel,1) - power(diesel,1)
   + 25 on(landfill,1) - power(landfill,1) >= 30
 demand(2): power(coal,2)
   + power(biomass,2)
   + power(gas,2)
   + power(turbine,2)
   + power(diesel,2)
   + power(landfill,2) = 284
 reserve(2): 300 on(coal,2) - power(coal,2)
   + 110 on(biomass,2) - power(biomass,2)
   + 220 on(gas,2) - power(gas,2)
   + 90 on(turbine,2) - power(turbine,2)
   + 60 on(diesel,2) - power(diesel,2)
   + 25 on(landfill,2) - power(landfill,2) >= 30
 demand(3): power(coal,3)
   + power(biomass,3)
   + power(gas,3)
   + power(turbine,3)
   + power(diesel,3)
   + power(landfill,3) = 279
 reserve(3): 300 on(coal,3) - power(coal,3)
   + 110 on(biomass,3) - power(biomass,3)
   + 220 on(gas,3) - power(gas,3)
   + 90 on(turbine,3) - power(turbine,3)
   + 60 on(diesel,3) - power(diesel,3)
   + 25 on(landfill,3) - power(landfill,3) >= 30
 demand(4): power(coal,4)
   + power(biomass,4)
   + power(gas,4)
   + power(turbine,4)
   + power(diesel,4)
   + power(landfill,4) = 291
 reserve(4): 300 on(coal,4) - power(coal,4)
   + 110 on(biomass,4) - power(biomass,4)
   + 220 on(gas,4) - power(gas,4)
   + 90 on(turbine,4) - power(turbine,4)
   + 60 on(diesel,4) - power(diesel,4)
   + 25 on(landfill,4) - power(landfill,4) >= 30
 demand(5): power(coal,5)
   + power(biomass,5)
   + power(gas,5)
   + power(turbine,5)
   + power(diesel,5)
   + power(landfill,5) = 337
 reserve(5): 300 on(coal,5) - power(coal,5)
   + 110 on(biomass,5) - power(biomass,5)
   + 220 on(gas,5) - power(gas,5)
   + 90 on(turbine,5) - power(turbine,5)
   + 60 on(diesel,5) - power(diesel,5)
   + 25 on(landfill,5) - power(landfill,5) >= 30
 demand(6): power(coal,6)
   + power(biomass,6)
   + power(gas,6)
   + power(turbine,6)
   + power(diesel,6)
   + power(landfill,6) = 428
 reserve(6): 300 on(coal,6) - power(coal,6)
   + 110 on(biomass,6) - power(biomass,6)
   + 220 on(gas,6) - power(gas,6)
   + 90 on(turbine,6) - power(turbine,6)
   + 60 on(diesel,6) - power(diesel,6)
   + 25 on(landfill,6) - power(landfill,6) >= 30
 demand(7): power(coal,7)
   + power(biomass,7)
   + power(gas,7)
   + power(turbine,7)
   + power(diesel,7)
   + power(landfill,7) = 531
 reserve(7): 300 on(coal,7) - power(coal,7)
   + 110 on(biomass,7) - power(biomass,7)
   + 220 on(gas,7) - power(gas,7)
   + 90 on(turbine,7) - power(turbine,7)
   + 60 on(diesel,7) - power(diesel,7)
   + 25 on(landfill,7) - power(landfill,7) >= 30
 demand(8): power(coal,8)
   + power(biomass,8)
   + power(gas,8)
   + power(turbine,8)
   + power(diesel,8)
   + power(landfill,8) = 587
 reserve(8): 300 on(coal,8) - power(coal,8)
   + 110 on(biomass,8) - power(biomass,8)
   + 220 on(gas,8) - power(gas,8)
   + 90 on(turbine,8) - power(turbine,8)
   + 60 on(diesel,8) - power(diesel,8)
   + 25 on(landfill,8) - power(landfill,8) >= 30
 demand(9): power(coal,9)
   + power(biomass,9)
   + power(gas,9)
   + power(turbine,9)
   + power(diesel,9)
   + power(landfill,9) = 574
 reserve(9): 300 on(coal,9) - power(coal,9)
   + 110 on(biomass,9) - power(biomass,9)
   + 220 on(gas,9) - power(gas,9)
   + 90 on(turbine,9) - power(turbine,9)
   + 60 on(diesel,9) - power(diesel,9)
   + 25 on(landfill,9) - power(landfill,9) >= 30
 demand(10): power(coal,10)
   + power(biomass,10)
   + power(gas,10)
   + power(turbine,10)
   + power(diesel,10)
   + power(landfill,10) = 556
 reserve(10): 300 on(coal,10) - power(coal,10)
   + 110 on(biomass,10) - power(biomass,10)
   + 220 on(gas,10) - power(gas,10)
   + 90 on(turbine,10) - power(turbine,10)
   + 60 on(diesel,10) - power(diesel,10)
   + 25 on(landfill,10) - power(landfill,10) >= 30
 demand(11): power(coal,11)
   + power(biomass,11)
   + power(gas,11)
   + power(turbine,11)
   + power(diesel,11)
   + power(landfill,11) = 548
 reserve(11): 300 on(coal,11) - power(coal,11)
   + 110 on(biomass,11) - power(biomass,11)
   + 220 on(gas,11) - power(gas,11)
   + 90 on(turbine,11) - power(turbine,11)
   + 60 on(diesel,11) - power(diesel,11)
   + 25 on(landfill,11) - power(landfill,11) >= 30
 demand(12): power(coal,12)
   + power(biomass,12)
   + power(gas,12)
   + power(turbine,12)
   + power(diesel,12)
   + power(landfill,12) = 552
 reserve(12): 300 on(coal,12) - power(coal,12)
   + 110 on(biomass,12) - power(biomass,12)
   + 220 on(gas,12) - power(gas,12)
   + 90 on(turbine,12) - power(turbine,12)
   + 60 on(diesel,12) - power(diesel,12)
   + 25 on(landfill,12) - power(landfill,12) >= 30
 demand(13): power(coal,13)
   + power(biomass,13)
   + power(gas,13)
   + power(turbine,13)
   + power(diesel,13)
   + power(landfill,13) = 539
 reserve(13): 300 on(coal,13) - power(coal,13)
   + 110 on(biomass,13) - power(biomass,13)
   + 220 on(gas,13) - power(gas,13)
   + 90 on(turbine,13) - power(turbine,13)
   + 60 on(diesel,13) - power(diesel,13)
   + 25 on(landfill,13) - power(landfill,13) >= 30
 demand(14): power(coal,14)
   + power(biomass,14)
   + power(gas,14)
   + power(turbine,14)
   + power(diesel,14)
   + power(landfill,14) = 534
 reserve(14): 300 on(coal,14) - power(coal,14)
   + 110 on(biomass,14) - power(biomass,14)
   + 220 on(gas,14) - power(gas,14)
   + 90 on(turbine,14) - power(turbine,14)
   + 60 on(diesel,14) - power(diesel,14)
   + 25 on(landfill,14) - power(landfill,14) >= 30
 demand(15): power(coal,15)
   + power(biomass,15)
   + power(gas,15)
   + power(turbine,15)
   + power(diesel,15)
   + power(landfill,15) = 566
 reserve(15): 300 on(coal,15) - power(coal,15)
   + 110 on(biomass,15) - power(biomass,15)
   + 220 on(gas,15) - power(gas,15)
   + 90 on(turbine,15) - power(turbine,15)
   + 60 on(diesel,15) - power(diesel,15)
   + 25 on(landfill,15) - power(landfill,15) >= 30
 demand(16): power(coal,16)
   + power(biomass,16)
   + power(gas,16)
   + power(turbine,16)
   + power(diesel,16)
   + power(landfill,16) = 651
 reserve(16): 300 on(coal,16) - power(coal,16)
   + 110 on(biomass,16) - power(biomass,16)
   + 220 on(gas,16) - power(gas,16)
   + 90 on(turbine,16) - power(turbine,16)
   + 60 on(diesel,16) - power(diesel,16)
   + 25 on(landfill,16) - power(landfill,16) >= 30
 demand(17): power(coal,17)
   + power(biomass,17)
   + power(gas,17)
   + power(turbine,17)
   + power(diesel,17)
   + power(landfill,17) = 763
 reserve(17): 300 on(coal,17) - power(coal,17)
   + 110 on(biomass,17) - power(biomass,17)
   + 220 on(gas,17) - power(gas,17)
   + 90 on(turbine,17) - power(turbine,17)
   + 60 on(diesel,17) - power(diesel,17)
   + 25 on(landfill,17) - power(landfill,17) >= 30
 demand(18): power(coal,18)
   + power(biomass,18)
   + power(gas,18)
   + power(turbine,18)
   + power(diesel,18)
   + power(landfill,18) = 715
 reserve(18): 300 on(coal,18) - power(coal,18)
   + 110 on(biomass,18) - power(biomass,18)
   + 220 on(gas,18) - power(gas,18)
   + 90 on(turbine,18) - power(turbine,18)
   + 60 on(diesel,18) - power(diesel,18)
   + 25 on(landfill,18) - power(landfill,18) >= 30
 demand(19): power(coal,19)
   + power(biomass,19)
   + power(gas,19)
   + power(turbine,19)
   + power(diesel,19)
   + power(landfill,19) = 646
 reserve(19): 300 on(coal,19) - power(coal,19)
   + 110 on(biomass,19) - power(biomass,19)
   + 220 on(gas,19) - power(gas,19)
   + 90 on(turbine,19) - power(turbine,19)
   + 60 on(diesel,19) - power(diesel,19)
   + 25 on(landfill,19) - power(landfill,19) >= 30
 demand(20): power(coal,20)
   + power(biomass,20)
   + power(gas,20)
   + power(turbine,20)
   + power(diesel,20)
   + power(landfill,20) = 579
 reserve(20): 300 on(coal,20) - power(coal,20)
   + 110 on(biomass,20) - power(biomass,20)
   + 220 on(gas,20) - power(gas,20)
   + 90 on(turbine,20) - power(turbine,20)
   + 60 on(diesel,20) - power(diesel,20)
   + 25 on(landfill,20) - power(landfill,20) >= 30
 demand(21): power(coal,21)
   + power(biomass,21)
   + power(gas,21)
   + power(turbine,21)
   + power(diesel,21)
   + power(landfill,21) = 503
 reserve(21): 300 on(coal,21) - power(coal,21)
   + 110 on(biomass,21) - power(biomass,21)
   + 220 on(gas,21) - power(gas,21)
   + 90 on(turbine,21) - power(turbine,21)
   + 60 on(diesel,21) - power(diesel,21)
   + 25 on(landfill,21) - power(landfill,21) >= 30
 demand(22): power(coal,22)
   + power(biomass,22)
   + power(gas,22)
   + power(turbine,22)
   + power(diesel,22)
   + power(landfill,22) = 424
 reserve(22): 300 on(coal,22) - power(coal,22)
   + 110 on(biomass,22) - power(biomass,22)
   + 220 on(gas,22) - power(gas,22)
   + 90 on(turbine,22) - power(turbine,22)
   + 60 on(diesel,22) - power(diesel,22)
   + 25 on(landfill,22) - power(landfill,22) >= 30
 demand(23): power(coal,23)
   + power(biomass,23)
   + power(gas,23)
   + power(turbine,23)
   + power(diesel,23)
   + power(landfill,23) = 362
 reserve(23): 300 on(coal,23) - power(coal,23)
   + 110 on(biomass,23) - power(biomass,23)
   + 220 on(gas,23) - power(gas,23)
   + 90 on(turbine,23) - power(turbine,23)
   + 60 on(diesel,23) - power(diesel,23)
   + 25 on(landfill,23) - power(landfill,23) >= 30
 capacity(coal,0): power(coal,0) - 300 on(coal,0) <= 0
 least(coal,0): power(coal,0) - 120 on(coal,0) >= 0
 ramp(coal,0): power(coal,0) <= 270
 capacity(coal,1): power(coal,1) - 300 on(coal,1) <= 0
 least(coal,1): power(coal,1) - 120 on(coal,1) >= 0
 ramp(coal,1): power(coal,1) - power(coal,0) <= 60
 capacity(coal,2): power(coal,2) - 300 on(coal,2) <= 0
 least(coal,2): power(coal,2) - 120 on(coal,2) >= 0
 ramp(coal,2): power(coal,2) - power(coal,1) <= 60
 capacity(coal,3): power(coal,3) - 300 on(coal,3) <= 0
 least(coal,3): power(coal,3) - 120 on(coal,3) >= 0
 ramp(coal,3): power(coal,3) - power(coal,2) <= 60
 capacity(coal,4): power(coal,4) - 300 on(coal,4) <= 0
 least(coal,4): power(coal,4) - 120 on(coal,4) >= 0
 ramp(coal,4): power(coal,4) - power(coal,3) <= 60
 capacity(coal,5): power(coal,5) - 300 on(coal,5) <= 0
 least(coal,5): power(coal,5) - 120 on(coal,5) >= 0
 ramp(coal,5): power(coal,5) - power(coal,4) <= 60
 capacity(coal,6): power(coal,6) - 300 on(coal,6) <= 0
 least(coal,6): power(coal,6) - 120 on(coal,6) >= 0
 ramp(coal,6): power(coal,6) - power(coal,5) <= 60
 capacity(coal,7): power(coal,7) - 300 on(coal,7) <= 0
 least(coal,7): power(coal,7) - 120 on(coal,7) >= 0
 ramp(coal,7): power(coal,7) - power(coal,6) <= 60
 capacity(coal,8): power(coal,8) - 300 on(coal,8) <= 0
 least(coal,8): power(coal,8) - 120 on(coal,8) >= 0
 ramp(coal,8): power(coal,8) - power(coal,7) <= 60
 capacity(coal,9): power(coal,9) - 300 on(coal,9) <= 0
 least(coal,9): power(coal,9) - 120 on(coal,9) >= 0
 ramp(coal,9): power(coal,9) - power(coal,8) <= 60
 capacity(coal,10): power(coal,10) - 300 on(coal,10) <= 0
 least(coal,10): power(coal,10) - 120 on(coal,10) >= 0
 ramp(coal,10): power(coal,10) - power(coal,9) <= 60
 capacity(coal,11): power(coal,11) - 300 on(coal,11) <= 0
 least(coal,11): power(coal,11) - 120 on(coal,11) >= 0
 ramp(coal,11): power(coal,11) - power(coal,10) <= 60
 capacity(coal,12): power(coal,12) - 300 on(coal,12) <= 0
 least(coal,12): power(coal,12) - 120 on(coal,12) >= 0
 ramp(coal,12): power(coal,12) - power(coal,11) <= 60
 capacity(coal,13): power(coal,13) - 300 on(coal,13) <= 0
 least(coal,13): power(coal,13) - 120 on(coal,13) >= 0
 ramp(coal,13): power(coal,13) - power(coal,12) <= 60
 capacity(coal,14): power(coal,14) - 300 on(coal,14) <= 0
 least(coal,14): power(coal,14) - 120 on(coal,14) >= 0
 ramp(coal,14): power(coal,14) - power(coal,13) <= 60
 capacity(coal,15): power(coal,15) - 300 on(coal,15) <= 0
 least(coal,15): power(coal,15) - 120 on(coal,15) >= 0
 ramp(coal,15): power(coal,15) - power(coal,14) <= 60
 capacity(coal,16): power(coal,16) - 300 on(coal,16) <= 0
 least(coal,16): power(coal,16) - 120 on(coal,16) >= 0
 ramp(coal,16): power(coal,16) - power(coal,15) <= 60
 capacity(coal,17): power(coal,17) - 300 on(coal,17) <= 0
 least(coal,17): power(coal,17) - 120 on(coal,17) >= 0
 ramp(coal,17): power(coal,17) - power(coal,16) <= 60
 capacity(coal,18): power(coal,18) - 300 on(coal,18) <= 0
 least(coal,18): power(coal,18) - 120 on(coal,18) >= 0
 ramp(coal,18): power(coal,18) - power(coal,17) <= 60
 capacity(coal,19): power(coal,19) - 300 on(coal,19) <= 0
 least(coal,19): power(coal,19) - 120 on(coal,19) >= 0
 ramp(coal,19): power(coal,19) - power(coal,18) <= 60
 capacity(coal,20): power(coal,20) - 300 on(coal,20) <= 0
 least(coal,20): power(coal,20) - 120 on(coal,20) >= 0
 ramp(coal,20): power(coal,20) - power(coal,19) <= 60
 capacity(coal,21): power(coal,21) - 300 on(coal,21) <= 0
 least(coal,21): power(coal,21) - 120 on(coal,21) >= 0
 ramp(coal,21): power(coal,21) - power(coal,20) <= 60
 capacity(coal,22): power(coal,22) - 300 on(coal,22) <= 0
 least(coal,22): power(coal,22) - 120 on(coal,22) >= 0
 ramp(coal,22): power(coal,22) - power(coal,21) <= 60
 capacity(coal,23): power(coal,23) - 300 on(coal,23) <= 0
 least(coal,23): power(coal,23) - 120 on(coal,23) >= 0
 ramp(coal,23): power(coal,23) - power(coal,22) <= 60
 capacity(biomass,0): power(biomass,0) - 110 on(biomass,0) <= 0
 least(biomass,0): power(biomass,0) - 40 on(biomass,0) >= 0
 ramp(biomass,0): power(biomass,0) <= 90
 capacity(biomass,1): power(biomass,1) - 110 on(biomass,1) <= 0
 least(biomass,1): power(biomass,1) - 40 on(biomass,1) >= 0
 ramp(biomass,1): power(biomass,1) - power(biomass,0) <= 30
 capacity(biomass,2): power(biomass,2) - 110 on(biomass,2) <= 0
 least(biomass,2): power(biomass,2) - 40 on(biomass,2) >= 0
 ramp(biomass,2): power(biomass,2) - power(biomass,1) <= 30
 capacity(biomass,3): power(biomass,3) - 110 on(biomass,3) <= 0
 least(biomass,3): power(biomass,3) - 40 on(biomass,3) >= 0
 ramp(biomass,3): power(biomass,3) - power(biomass,2) <= 30
 capacity(biomass,4): power(biomass,4) - 110 on(biomass,4) <= 0
 least(biomass,4): power(biomass,4) - 40 on(biomass,4) >= 0
 ramp(biomass,4): power(biomass,4) - power(biomass,3) <= 30
 capacity(biomass,5): power(biomass,5) - 110 on(biomass,5) <= 0
 least(biomass,5): power(biomass,5) - 40 on(biomass,5) >= 0
 ramp(biomass,5): power(biomass,5) - power(biomass,4) <= 30
 capacity(biomass,6): power(biomass,6) - 110 on(biomass,6) <= 0
 least(biomass,6): power(biomass,6) - 40 on(biomass,6) >= 0
 ramp(biomass,6): power(biomass,6) - power(biomass,5) <= 30
 capacity(biomass,7): power(biomass,7) - 110 on(biomass,7) <= 0
 least(biomass,7): power(biomass,7) - 40 on(biomass,7) >= 0
 ramp(biomass,7): power(biomass,7) - power(biomass,6) <= 30
 capacity(biomass,8): power(biomass,8) - 110 on(biomass,8) <= 0
 least(biomass,8): power(biomass,8) - 40 on(biomass,8) >= 0
 ramp(biomass,8): power(biomass,8) - power(biomass,7) <= 30
 capacity(biomass,9): power(biomass,9) - 110 on(biomass,9) <= 0
 least(biomass,9): power(biomass,9) - 40 on(biomass,9) >= 0
 ramp(biomass,9): power(biomass,9) - power(biomass,8) <= 30
 capacity(biomass,10): power(biomass,10) - 110 on(biomass,10) <= 0
 least(biomass,10): power(biomass,10) - 40 on(biomass,10) >= 0
 ramp(biomass,10): power(biomass,10) - power(biomass,9) <= 30
 capacity(biomass,11): power(biomass,11) - 110 on(biomass,11) <= 0
 least(biomass,11): power(biomass,11) - 40 on(biomass,11) >= 0
 ramp(biomass,11): power(biomass,11) - power(biomass,10) <= 30
 capacity(biomass,12): power(biomass,12) - 110 on(biomass,12) <= 0
 least(biomass,12): power(biomass,12) - 40 on(biomass,12) >= 0
 ramp(biomass,12): power(biomass,12) - power(biomass,11) <= 30
 capacity(biomass,13): power(biomass,13) - 110 on(biomass,13) <= 0
 least(biomass,13): power(biomass,13) - 40 on(biomass,13) >= 0
 ramp(biomass,13): power(biomass,13) - power(biomass,12) <= 30
 capacity(biomass,14): power(biomass,14) - 110 on(biomass,14) <= 0
 least(biomass,14): power(biomass,14) - 40 on(biomass,14) >= 0
 ramp(biomass,14): power(biomass,14) - power(biomass,13) <= 30
 capacity(biomass,15): power(biomass,15) - 110 on(biomass,15) <= 0
 least(biomass,15): power(biomass,15) - 40 on(biomass,15) >= 0
 ramp(biomass,15): power(biomass,15) - power(biomass,14) <= 30
 capacity(biomass,16): power(biomass,16) - 110 on(biomass,16) <= 0
 least(biomass,16): power(biomass,16) - 40 on(biomass,16) >= 0
 ramp(biomass,16): power(biomass,16) - power(biomass,15) <= 30
 capacity(biomass,17): power(biomass,17) - 110 on(biomass,17) <= 0
 least(biomass,17): power(biomass,17) - 40 on(biomass,17) >= 0
 ramp(biomass,17): power(biomass,17) - power(biomass,16) <= 30
 capacity(biomass,18): power(biomass,18) - 110 on(biomass,18) <= 0
 least(biomass,18): power(biomass,18) - 40 on(biomass,18) >= 0
 ramp(biomass,18): power(biomass,18) - power(biomass,17) <= 30
 capacity(biomass,19): power(biomass,19) - 110 on(biomass,19) <= 0
 least(biomass,19): power(biomass,19) - 40 on(biomass,19) >= 0
 ramp(biomass,19): power(biomass,19) - power(biomass,18) <= 30
 capacity(biomass,20): power(biomass,20) - 110 on(biomass,20) <= 0
 least(biomass,20): power(biomass,20) - 40 on(biomass,20) >= 0
 ramp(biomass,20): power(biomass,20) - power(biomass,19) <= 30
 capacity(biomass,21): power(biomass,21) - 110 on(biomass,21) <= 0
 least(biomass,21): power(biomass,21) - 40 on(biomass,21) >= 0
 ramp(biomass,21): power(biomass,21) - power(biomass,20) <= 30
 capacity(biomass,22): power(biomass,22) - 110 on(biomass,22) <= 0
 least(biomass,22): power(biomass,22) - 40 on(biomass,22) >= 0
 ramp(biomass,22): power(biomass,22) - power(biomass,21) <= 30
 capacity(biomass,23): power(biomass,23) - 110 on(biomass,23) <= 0
 least(biomass,23): power(biomass,23) - 40 on(biomass,23) >= 0
 ramp(biomass,23): power(biomass,23) - power(biomass,22) <= 30
 capacity(gas,0): power(gas,0) - 220 on(gas,0) <= 0
 least(gas,0): power(gas,0) - 80 on(gas,0) >= 0
 ramp(gas,0): power(gas,0) <= 120
 capacity(gas,1): power(gas,1) - 220 on(gas,1) <= 0
 least(gas,1): power(gas,1) - 80 on(gas,1) >= 0
 ramp(gas,1): power(gas,1) - power(gas,0) <= 120
 capacity(gas,2): power(gas,2) - 220 on(gas,2) <= 0
 least(gas,2): power(gas,2) - 80 on(gas,2) >= 0
 ramp(gas,2): power(gas,2) - power(gas,1) <= 120
 capacity(gas,3): power(gas,3) - 220 on(gas,3) <= 0
 least(gas,3): power(gas,3) - 80 on(gas,3) >= 0
 ramp(gas,3): power(gas,3) - power(gas,2) <= 120
 capacity(gas,4): power(gas,4) - 220 on(gas,4) <= 0
 least(gas,4): power(gas,4) - 80 on(gas,4) >= 0
 ramp(gas,4): power(gas,4) - power(gas,3) <= 120
 capacity(gas,5): power(gas,5) - 220 on(gas,5) <= 0
 least(gas,5): power(gas,5) - 80 on(gas,5) >= 0
 ramp(gas,5): power(gas,5) - power(gas,4) <= 120
 capacity(gas,6): power(gas,6) - 220 on(gas,6) <= 0
 least(gas,6): power(gas,6) - 80 on(gas,6) >= 0
 ramp(gas,6): power(gas,6) - power(gas,5) <= 120
 capacity(gas,7): power(gas,7) - 220 on(gas,7) <= 0
 least(gas,7): power(gas,7) - 80 on(gas,7) >= 0
 ramp(gas,7): power(gas,7) - power(gas,6) <= 120
 capacity(gas,8): power(gas,8) - 220 on(gas,8) <= 0
 least(gas,8): power(gas,8) - 80 on(gas,8) >= 0
 ramp(gas,8): power(gas,8) - power(gas,7) <= 120
 capacity(gas,9): power(gas,9) - 220 on(gas,9) <= 0
 least(gas,9): power(gas,9) - 80 on(gas,9) >= 0
 ramp(gas,9): power(gas,9) - power(gas,8) <= 120
 capacity(gas,10): power(gas,10) - 220 on(gas,10) <= 0
 least(gas,10): power(gas,10) - 80 on(gas,10) >= 0
 ramp(gas,10): power(gas,10) - power(gas,9) <= 120
 capacity(gas,11): power(gas,11) - 220 on(gas,11) <= 0
 least(gas,11): power(gas,11) - 80 on(gas,11) >= 0
 ramp(gas,11): power(gas,11) - power(gas,10) <= 120
 capacity(gas,12): power(gas,12) - 220 on(gas,12) <= 0
 least(gas,12): power(gas,12) - 80 on(gas,12) >= 0
 ramp(gas,12): power(gas,12) - power(gas,11) <= 120
 capacity(gas,13): power(gas,13) - 220 on(gas,13) <= 0
 least(gas,13): power(gas,13) - 80 on(gas,13) >= 0
 ramp(gas,13): power(gas,13) - power(gas,12) <= 120
 capacity(gas,14): power(gas,14) - 220 on(gas,14) <= 0
 least(gas,14): power(gas,14) - 80 on(gas,14) >= 0
 ramp(gas,14): power(gas,14) - power(gas,13) <= 120
 capacity(gas,15): power(gas,15) - 220 on(gas,15) <= 0
 least(gas,15): power(gas,15) - 80 on(gas,15) >= 0
 ramp(gas,15): power(gas,15) - power(gas,14) <= 120
 capacity(gas,16): power(gas,16) - 220 on(gas,16) <= 0
 least(gas,16): power(gas,16) - 80 on(gas,16) >= 0
 ramp(gas,16): power(gas,16) - power(gas,15) <= 120
 capacity(gas,17): power(gas,17) - 220 on(gas,17) <= 0
 least(gas,17): power(gas,17) - 80 on(gas,17) >= 0
 ramp(gas,17): power(gas,17) - power(gas,16) <= 120
 capacity(gas,18): power(gas,18) - 220 on(gas,18) <= 0
 least(gas,18): power(gas,18) - 80 on(gas,18) >= 0
 ramp(gas,18): power(gas,18) - power(gas,17) <= 120
 capacity(gas,19): power(gas,19) - 220 on(gas,19) <= 0
 least(gas,19): power(gas,19) - 80 on(gas,19) >= 0
 ramp(gas,19): power(gas,19) - power(gas,18) <= 120
 capacity(gas,20): power(gas,20) - 220 on(gas,20) <= 0
 least(gas,20): power(gas,20) - 80 on(gas,20) >= 0
 ramp(gas,20): power(gas,20) - power(gas,19) <= 120
 capacity(gas,21): power(gas,21) - 220 on(gas,21) <= 0
 least(gas,21): power(gas,21) - 80 on(gas,21) >= 0
 ramp(gas,21): power(gas,21) - power(gas,20) <= 120
 capacity(gas,22): power(gas,22) - 220 on(gas,22) <= 0
 least(gas,22): power(gas,22) - 80 on(gas,22) >= 0
 ramp(gas,22): power(gas,22) - power(gas,21) <= 120
 capacity(gas,23): power(gas,23) - 220 on(gas,23) <= 0
 least(gas,23): power(gas,23) - 80 on(gas,23) >= 0
 ramp(gas,23): power(gas,23) - power(gas,22) <= 120
 capacity(turbine,0): power(turbine,0) - 90 on(turbine,0) <= 0
 least(turbine,0): power(turbine,0) - 20 on(turbine,0) >= 0
 capacity(turbine,1): power(turbine,1) - 90 on(turbine,1) <= 0
 least(turbine,1): power(turbine,1) - 20 on(turbine,1) >= 0
 capacity(turbine,2): power(turbine,2) - 90 on(turbine,2) <= 0
 least(turbine,2): power(turbine,2) - 20 on(turbine,2) >= 0
 capacity(turbine,3): power(turbine,3) - 90 on(turbine,3) <= 0
 least(turbine,3): power(turbine,3) - 20 on(turbine,3) >= 0
 capacity(turbine,4): power(turbine,4) - 90 on(turbine,4) <= 0
 least(turbine,4): power(turbine,4) - 20 on(turbine,4) >= 0
 capacity(turbine,5): power(turbine,5) - 90 on(turbine,5) <= 0
 least(turbine,5): power(turbine,5) - 20 on(turbine,5) >= 0
 capacity(turbine,6): power(turbine,6) - 90 on(turbine,6) <= 0
 least(turbine,6): power(turbine,6) - 20 on(turbine,6) >= 0
 capacity(turbine,7): power(turbine,7) - 90 on(turbine,7) <= 0
 least(turbine,7): power(turbine,7) - 20 on(turbine,7) >= 0
 capacity(turbine,8): power(turbine,8) - 90 on(turbine,8) <= 0
 least(turbine,8): power(turbine,8) - 20 on(turbine,8) >= 0
 capacity(turbine,9): power(turbine,9) - 90 on(turbine,9) <= 0
 least(turbine,9): power(turbine,9) - 20 on(turbine,9) >= 0
 capacity(turbine,10): power(turbine,10) - 90 on(turbine,10) <= 0
 least(turbine,10): power(turbine,10) - 20 on(turbine,10) >= 0
 capacity(turbine,11): power(turbine,11) - 90 on(turbine,11) <= 0
 least(turbine,11): power(turbine,11) - 20 on(turbine,11) >= 0
 capacity(turbine,12): power(turbine,12) - 90 on(turbine,12) <= 0
 least(turbine,12): power(turbine,12) - 20 on(turbine,12) >= 0
 capacity(turbine,13): power(turbine,13) - 90 on(turbine,13) <= 0
 least(turbine,13): power(turbine,13) - 20 on(turbine,13) >= 0
 capacity(turbine,14): power(turbine,14) - 90 on(turbine,14) <= 0
 least(turbine,14): power(turbine,14) - 20 on(turbine,14) >= 0
 capacity(turbine,15): power(turbine,15) - 90 on(turbine,15) <= 0
 least(turbine,15): power(turbine,15) - 20 on(turbine,15) >= 0
 capacity(turbine,16): power(turbine,16) - 90 on(turbine,16) <= 0
 least(turbine,16): power(turbine,16) - 20 on(turbine,16) >= 0
 capacity(turbine,17): power(turbine,17) - 90 on(turbine,17) <= 0
 least(turbine,17): power(turbine,17) - 20 on(turbine,17) >= 0
 capacity(turbine,18): power(turbine,18) - 90 on(turbine,18) <= 0
 least(turbine,18): power(turbine,18) - 20 on(turbine,18) >= 0
 capacity(turbine,19): power(turbine,19) - 90 on(turbine,19) <= 0
 least(turbine,19): power(turbine,19) - 20 on(turbine,19) >= 0
 capacity(turbine,20): power(turbine,20) - 90 on(turbine,20) <= 0
 least(turbine,20): power(turbine,20) - 20 on(turbine,20) >= 0
 capacity(turbine,21): power(turbine,21) - 90 on(turbine,21) <= 0
 least(turbine,21): power(turbine,21) - 20 on(turbine,21) >= 0
 capacity(turbine,22): power(turbine,22) - 90 on(turbine,22) <= 0
 least(turbine,22): power(turbine,22) - 20 on(turbine,22) >= 0
 capacity(turbine,23): power(turbine,23) - 90 on(turbine,23) <= 0
 least(turbine,23): power(turbine,23) - 20 on(turbine,23) >= 0
 capacity(diesel,0): power(diesel,0) - 60 on(diesel,0) <= 0
 least(diesel,0): power(diesel,0) - 5 on(diesel,0) >= 0
 capacity(diesel,1): power(diesel,1) - 60 on(diesel,1) <= 0
 least(diesel,1): power(diesel,1) - 5 on(diesel,1) >= 0
 capacity(diesel,2): power(diesel,2) - 60 on(diesel,2) <= 0
 least(diesel,2): power(diesel,2) - 5 on(diesel,2) >= 0
 capacity(diesel,3): power(diesel,3) - 60 on(diesel,3) <= 0
 least(diesel,3): power(diesel,3) - 5 on(diesel,3) >= 0
 capacity(diesel,4): power(diesel,4) - 60 on(diesel,4) <= 0
 least(diesel,4): power(diesel,4) - 5 on(diesel,4) >= 0
 capacity(diesel,5): power(diesel,5) - 60 on(diesel,5) <= 0
 least(diesel,5): power(diesel,5) - 5 on(diesel,5) >= 0
 capacity(diesel,6): power(diesel,6) - 60 on(diesel,6) <= 0
 least(diesel,6): power(diesel,6) - 5 on(diesel,6) >= 0
 capacity(diesel,7): power(diesel,7) - 60 on(diesel,7) <= 0
 least(diesel,7): power(diesel,7) - 5 on(diesel,7) >= 0
 capacity(diesel,8): power(diesel,8) - 60 on(diesel,8) <= 0
 least(diesel,8): power(diesel,8) - 5 on(diesel,8) >= 0
 capacity(diesel,9): power(diesel,9) - 60 on(diesel,9) <= 0
 least(diesel,9): power(diesel,9) - 5 on(diesel,9) >= 0
 capacity(diesel,10): power(diesel,10) - 60 on(diesel,10) <= 0
 least(diesel,10): power(diesel,10) - 5 on(diesel,10) >= 0
 capacity(diesel,11): power(diesel,11) - 60 on(diesel,11) <= 0
 least(diesel,11): power(diesel,11) - 5 on(diesel,11) >= 0
 capacity(diesel,12): power(diesel,12) - 60 on(diesel,12) <= 0
 least(diesel,12): power(diesel,12) - 5 on(diesel,12) >= 0
 capacity(diesel,13): power(diesel,13) - 60 on(diesel,13) <= 0
 least(diesel,13): power(diesel,13) - 5 on(diesel,13) >= 0
 capacity(diesel,14): power(diesel,14) - 60 on(diesel,14) <= 0
 least(diesel,14): power(diesel,14) - 5 on(diesel,14) >= 0
 capacity(diesel,15): power(diesel,15) - 60 on(diesel,15) <= 0
 least(diesel,15): power(diesel,15) - 5 on(diesel,15) >= 0
 capacity(diesel,16): power(diesel,16) - 60 on(diesel,16) <= 0
 least(diesel,16): power(diesel,16) - 5 on(diesel,16) >= 0
 capacity(diesel,17): power(diesel,17) - 60 on(diesel,17) <= 0
 least(diesel,17): power(diesel,17) - 5 on(diesel,17) >= 0
 capacity(diesel,18): power(diesel,18) - 60 on(diesel,18) <= 0
 least(diesel,18): power(diesel,18) - 5 on(diesel,18) >= 0
 capacity(diesel,19): power(diesel,19) - 60 on(diesel,19) <= 0
 least(diesel,19): power(diesel,19) - 5 on(diesel,19) >= 0
 capacity(diesel,20): power(diesel,20) - 60 on(diesel,20) <= 0
 least(diesel,20): power(diesel,20) - 5 on(diesel,20) >= 0
 capacity(diesel,21): power(diesel,21) - 60 on(diesel,21) <= 0
 least(diesel,21): power(diesel,21) - 5 on(diesel,21) >= 0
 capacity(diesel,22): power(diesel,22) - 60 on(diesel,22) <= 0
 least(diesel,22): power(diesel,22) - 5 on(diesel,22) >= 0
 capacity(diesel,23): power(diesel,23) - 60 on(diesel,23) <= 0
 least(diesel,23): power(diesel,23) - 5 on(diesel,23) >= 0
 capacity(landfill,0): power(landfill,0) - 25 on(landfill,0) <= 0
 least(landfill,0): power(landfill,0) - 10 on(landfill,0) >= 0
 capacity(landfill,1): power(landfill,1) - 25 on(landfill,1) <= 0
 least(landfill,1): power(landfill,1) - 10 on(landfill,1) >= 0
 capacity(landfill,2): power(landfill,2) - 25 on(landfill,2) <= 0
 least(landfill,2): power(landfill,2) - 10 on(landfill,2) >= 0
 capacity(landfill,3): power(landfill,3) - 25 on(landfill,3) <= 0
 least(landfill,3): power(landfill,3) - 10 on(landfill,3) >= 0
 capacity(landfill,4): power(landfill,4) - 25 on(landfill,4) <= 0
 least(landfill,4): power(landfill,4) - 10 on(landfill,4) >= 0
 capacity(landfill,5): power(landfill,5) - 25 on(landfill,5) <= 0
 least(landfill,5): power(landfill,5) - 10 on(landfill,5) >= 0
 capacity(landfill,6): power(landfill,6) - 25 on(landfill,6) <= 0
 least(landfill,6): power(landfill,6) - 10 on(landfill,6) >= 0
 capacity(landfill,7): power(landfill,7) - 25 on(landfill,7) <= 0
 least(landfill,7): power(landfill,7) - 10 on(landfill,7) >= 0
 capacity(landfill,8): power(landfill,8) - 25 on(landfill,8) <= 0
 least(landfill,8): power(landfill,8) - 10 on(landfill,8) >= 0
 capacity(landfill,9): power(landfill,9) - 25 on(landfill,9) <= 0
 least(landfill,9): power(landfill,9) - 10 on(landfill,9) >= 0
 capacity(landfill,10): power(landfill,10) - 25 on(landfill,10) <= 0
 least(landfill,10): power(landfill,10) - 10 on(landfill,10) >= 0
 capacity(landfill,11): power(landfill,11) - 25 on(landfill,11) <= 0
 least(landfill,11): power(landfill,11) - 10 on(landfill,11) >= 0
 capacity(landfill,12): power(landfill,12) - 25 on(landfill,12) <= 0
 least(landfill,12): power(landfill,12) - 10 on(landfill,12) >= 0
 capacity(landfill,13): power(landfill,13) - 25 on(landfill,13) <= 0
 least(landfill,13): power(landfill,13) - 10 on(landfill,13) >= 0
 capacity(landfill,14): power(landfill,14) - 25 on(landfill,14) <= 0
 least(landfill,14): power(landfill,14) - 10 on(landfill,14) >= 0
 capacity(landfill,15): power(landfill,15) - 25 on(landfill,15) <= 0
 least(landfill,15): power(landfill,15) - 10 on(landfill,15) >= 0
 capacity(landfill,16): power(landfill,16) - 25 on(landfill,16) <= 0
 least(landfill,16): power(landfill,16) - 10 on(landfill,16) >= 0
 capacity(landfill,17): power(landfill,17) - 25 on(landfill,17) <= 0
 least(landfill,17): power(landfill,17) - 10 on(landfill,17) >= 0
 capacity(landfill,18): power(landfill,18) - 25 on(landfill,18) <= 0
 least(landfill,18): power(landfill,18) - 10 on(landfill,18) >= 0
 capacity(landfill,19): power(landfill,19) - 25 on(landfill,19) <= 0
 least(landfill,19): power(landfill,19) - 10 on(landfill,19) >= 0
 capacity(landfill,20): power(landfill,20) - 25 on(landfill,20) <= 0
 least(landfill,20): power(landfill,20) - 10 on(landfill,20) >= 0
 capacity(landfill,21): power(landfill,21) - 25 on(landfill,21) <= 0
 least(landfill,21): power(landfill,21) - 10 on(landfill,21) >= 0
 capacity(landfill,22): power(landfill,22) - 25 on(landfill,22) <= 0
 least(landfill,22): power(landfill,22) - 10 on(landfill,22) >= 0
 capacity(landfill,23): power(landfill,23) - 25 on(landfill,23) <= 0
 least(landfill,23): power(landfill,23) - 10 on(landfill,23) >= 0
Binary
 on(coal,0)
 on(coal,1)
 on(coal,2)
 on(coal,3)
 on(coal,4)
 on(coal,5)
 on(coal,6)
 on(coal,7)
 on(coal,8)
 on(coal,9)
 on(coal,10)
 on(coal,11)
 on(coal,12)
 on(coal,13)
 on(coal,14)
 on(coal,15)
 on(coal,16)
 on(coal,17)
 on(coal,18)
 on(coal,19)
 on(coal,20)
 on(coal,21)
 on(coal,22)
 on(coal,23)
 on(biomass,0)
 on(biomass,1)
 on(biomass,2)
 on(biomass,3)
 on(biomass,4)
 on(biomass,5)
 on(biomass,6)
 on(biomass,7)
 on(biomass,8)
 on(biomass,9)
 on(biomass,10)
 on(biomass,11)
 on(biomass,12)
 on(biomass,13)
 on(biomass,14)
 on(biomass,15)
 on(biomass,16)
 on(biomass,17)
 on(biomass,18)
 on(biomass,19)
 on(biomass,20)
 on(biomass,21)
 on(biomass,22)
 on(biomass,23)
 on(gas,0)
 on(gas,1)
 on(gas,2)
 on(gas,3)
 on(gas,4)
 on(gas,5)
 on(gas,6)
 on(gas,7)
 on(gas,8)
 on(gas,9)
 on(gas,10)
 on(gas,11)
 on(gas,12)
 on(gas,13)
 on(gas,14)
 on(gas,15)
 on(gas,16)
 on(gas,17)
 on(gas,18)
 on(gas,19)
 on(gas,20)
 on(gas,21)
 on(gas,22)
 on(gas,23)
 on(turbine,0)
 on(turbine,1)
 on(turbine,2)
 on(turbine,3)
 on(turbine,4)
 on(turbine,5)
 on(turbine,6)
 on(turbine,7)
 on(turbine,8)
 on(turbine,9)
 on(turbine,10)
 on(turbine,11)
 on(turbine,12)
 on(turbine,13)
 on(turbine,14)
 on(turbine,15)
 on(turbine,16)
 on(turbine,17)
 on(turbine,18)
 on(turbine,19)
 on(turbine,20)
 on(turbine,21)
 on(turbine,22)
 on(turbine,23)
 on(diesel,0)
 on(diesel,1)
 on(diesel,2)
 on(diesel,3)
 on(diesel,4)
 on(diesel,5)
 on(diesel,6)
 on(diesel,7)
 on(diesel,8)
 on(diesel,9)
 on(diesel,10)
 on(diesel,11)
 on(diesel,12)
 on(diesel,13)
 on(diesel,14)
 on(diesel,15)
 on(diesel,16)
 on(diesel,17)
 on(diesel,18)
 on(diesel,19)
 on(diesel,20)
 on(diesel,21)
 on(diesel,22)
 on(diesel,23)
 on(landfill,0)
 on(landfill,1)
 on(landfill,2)
 on(landfill,3)
 on(landfill,4)
 on(landfill,5)
 on(landfill,6)
 on(landfill,7)
 on(landfill,8)
 on(landfill,9)
 on(landfill,10)
 on(landfill,11)
 on(landfill,12)
 on(landfill,13)
 on(landfill,14)
 on(landfill,15)
 on(landfill,16)
 on(landfill,17)
 on(landfill,18)
 on(landfill,19)
 on(landfill,20)
 on(landfill,21)
 on(landfill,22)
 on(landfill,23)
End
