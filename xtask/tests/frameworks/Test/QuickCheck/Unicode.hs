module Test.QuickCheck.Unicode (char, string) where

import Test.QuickCheck

char :: Gen Char
char = arbitrary

string :: Gen String
string = arbitrary
