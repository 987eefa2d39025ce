module Warehouse where

data Layout = Layout Missing

alarm :: String -> a
alarm = missing

lostPaperwork :: String
lostPaperwork = "lost"
