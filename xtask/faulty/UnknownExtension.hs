{-# LANGUAGE OverloadedStings #-}

module UnknownExtension where

x :: Int
x = 1
