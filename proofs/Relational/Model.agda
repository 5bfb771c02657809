{-# OPTIONS --safe #-}

-- Memory models as terms of the cat language, and what they mean. Definitions only.
module Relational.Model where

open import Prelude
open import Prelude.Table

infix 1 _≔_
infixl 2 _∪_
infixl 3 _⨾_
infixl 4 _∖_
infixl 5 _∩_
infixl 6 _⁻¹ _⁺

data Term : Set
data Definition : Set

-- A set of events is the identity relation on it.
data Term where
  ∅ : Term
  base : String → Term                      -- supplied by the test, such as po or W
  the : String → Term                       -- defined by the model
  chosen : Nat → Term                       -- the choice at this position, such as co
  _∪_ _∩_ _∖_ _⨾_ : Term → Term → Term
  _⁻¹ _⁺ domain : Term → Term
  limit : List Definition → String → Term   -- one of the names of a recursive definition

data Definition where
  _≔_ : String → Term → Definition

-- What an execution chooses besides the sources of its reads. Obeys says what these mean.
data Choice : Set where
  subset : (pairs : Term) → Choice
  order : (pairs atLeast : Term) → Choice

data Demand : Set where
  acyclic irreflexive empty : Demand

data Role : Set where
  required flag undefinedUnless : Role

record Axiom : Set where
  constructor axiom
  field
    name : String
    role : Role
    negated : Bool
    demand : Demand
    subject : Term

record Model : Set where
  constructor model
  field
    definitions : List Definition
    choices : List Choice
    axioms : List Axiom

  choiceAt : Nat → Choice
  choiceAt = at (subset ∅) choices

Relation : Set₁
Relation = Nat → Nat → Set

infix 4 _⊆_

_⊆_ : Relation → Relation → Set
R ⊆ S = ∀ a b → R a b → S a b

data Path (R : Relation) : Relation where
  edge : ∀ {a b} → R a b → Path R a b
  _then_ : ∀ {a b c} → Path R a b → Path R b c → Path R a c

Satisfies : Relation → Demand → Set
Satisfies R acyclic = ∀ a → ¬ Path R a a
Satisfies R irreflexive = ∀ a → ¬ R a a
Satisfies R empty = ∀ a b → ¬ R a b

-- What each name stands for.
Scope : Set₁
Scope = String → Relation

pick : Bool → Relation → Relation → Relation
pick true R _ = R
pick false _ S = S

bind : String → Relation → Scope → Scope
bind x R ρ y = pick (x ≐ y) R (ρ y)

clear : List Definition → Scope → Scope
clear [] ρ = ρ
clear ((x ≔ _) ∷ rest) ρ = clear rest (bind x (λ _ _ → ⊥) ρ)

repeat : Nat → (Scope → Scope) → Scope → Scope
repeat zero round ρ = ρ
repeat (suc n) round ρ = repeat n round (round ρ)

module Terms (Base : String → Relation) (Chosen : Nat → Relation) where

  ⟦_⟧ : Term → Scope → Relation
  define : List Definition → Scope → Scope

  ⟦ ∅ ⟧ ρ a b = ⊥
  ⟦ base x ⟧ ρ a b = Base x a b
  ⟦ the x ⟧ ρ a b = ρ x a b
  ⟦ chosen i ⟧ ρ a b = Chosen i a b
  ⟦ s ∪ t ⟧ ρ a b = ⟦ s ⟧ ρ a b ⊎ ⟦ t ⟧ ρ a b
  ⟦ s ∩ t ⟧ ρ a b = ⟦ s ⟧ ρ a b × ⟦ t ⟧ ρ a b
  ⟦ s ∖ t ⟧ ρ a b = ⟦ s ⟧ ρ a b × ¬ ⟦ t ⟧ ρ a b
  ⟦ s ⨾ t ⟧ ρ a b = ∃ λ c → ⟦ s ⟧ ρ a c × ⟦ t ⟧ ρ c b
  ⟦ t ⁻¹ ⟧ ρ a b = ⟦ t ⟧ ρ b a
  ⟦ t ⁺ ⟧ ρ a b = Path (⟦ t ⟧ ρ) a b
  ⟦ domain t ⟧ ρ a b = a ≡ b × ∃ (⟦ t ⟧ ρ a)
  -- The names start empty, and are defined round after round. A pair of events is in the limit if
  -- it is there from some round on.
  ⟦ limit ds x ⟧ ρ a b = Base "all" a b × ∃ λ m → ∀ n → repeat (m + n) (define ds) (clear ds ρ) x a b

  -- Each definition sees those before it.
  define [] ρ = ρ
  define ((x ≔ t) ∷ rest) ρ = define rest (bind x (⟦ t ⟧ ρ) ρ)

-- A model in one execution, which gives the base relations and the choices.
module Meaning (m : Model) (Base : String → Relation) (Chosen : Nat → Relation) where
  open Model m
  open Axiom
  open Terms Base Chosen

  Value : Term → Relation
  Value t = ⟦ t ⟧ (define definitions λ _ _ _ → ⊥)

  Obeys : Relation → Choice → Set
  Obeys R (subset pairs) = R ⊆ Value pairs
  Obeys R (order pairs atLeast) =
    R ⊆ Value pairs × Value pairs ⊆ (λ a b → R a b ⊎ R b a) × Value (atLeast ∩ pairs) ⊆ R ×
    Path R ⊆ R × Satisfies R irreflexive

  Passes : Axiom → Set
  Passes (axiom _ _ false demand t) = Satisfies (Value t) demand
  Passes (axiom _ _ true demand t) = ¬ Satisfies (Value t) demand

  Consistent : Set
  Consistent =
    (∀ i → Obeys (Chosen i) (choiceAt i)) × All (λ x → role x ≡ required → Passes x) axioms

  RaisedBy : String → Axiom → Set
  RaisedBy f x =
    (role x ≡ flag × f ≡ name x × Passes x) ⊎ (role x ≡ undefinedUnless × f ≡ "*undef*" × ¬ Passes x)
